package org.lanegrid.planners.merge;

/**
 * The kinds of behaviour option, from the most important to the least. Later versions may add
 * kinds.
 */
public enum Behaviour {
  /** Pass the yield line and drive to the point of guaranteed arrival. */
  MERGE,
  /** Stop gently at the yield line. */
  STOP,
  /** Keep the lane, behind any vehicle ahead, always able to stop gently. */
  FOLLOW,
  /** Brake as hard as allowed. This option is always there. */
  FAIL_SAFE
}
