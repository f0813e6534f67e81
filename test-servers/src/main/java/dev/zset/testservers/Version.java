package dev.zset.testservers;

/** The version of a server binary. */
public record Version(int major, int minor, int patch) {
  /** Tells whether this is the given release or a later one. */
  public boolean isAtLeast(int wantedMajor, int wantedMinor) {
    return major != wantedMajor ? major > wantedMajor : minor >= wantedMinor;
  }

  @Override
  public String toString() {
    return major + "." + minor + "." + patch;
  }
}
