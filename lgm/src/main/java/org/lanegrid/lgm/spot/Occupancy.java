package org.lanegrid.lgm.spot;

import org.locationtech.jts.geom.Geometry;

/**
 * What a road user can reach at some time within an interval. Only to be read: later versions may
 * add components.
 *
 * @param interval the time
 * @param area the ground that its footprint may cover: a valid polygon or multipolygon in the map's
 *     frame, never empty
 * @param minSpeedMps the least size of its velocity
 * @param maxSpeedMps the greatest
 */
public record Occupancy(Interval interval, Geometry area, double minSpeedMps, double maxSpeedMps) {}
