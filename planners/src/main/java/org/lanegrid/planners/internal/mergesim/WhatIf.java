package org.lanegrid.planners.internal.mergesim;

import org.lanegrid.schema.LgmConfig;

/** Configs that no recording stands behind, to try what a step would cost. Never to be stored. */
public final class WhatIf {
  private WhatIf() {}

  /** Constant acceleration over 2 s, with barriers, at a step. */
  public static LgmConfig config(double stepM) {
    return WhatIf.config(stepM);
  }
}
