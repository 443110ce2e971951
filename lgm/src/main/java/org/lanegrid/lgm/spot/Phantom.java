package org.lanegrid.lgm.spot;

import java.util.List;
import org.lanegrid.schema.RoadUserClass;

/**
 * A road user that may be hidden just beyond the edge of the field of view. Only to be read: later
 * versions may add components.
 *
 * @param type its class
 * @param standing whether it is an obstacle ahead of the ego vehicle, and not traffic that may come
 *     into view
 * @param occupancies one for each interval asked for
 */
public record Phantom(RoadUserClass type, boolean standing, List<Occupancy> occupancies) {}
