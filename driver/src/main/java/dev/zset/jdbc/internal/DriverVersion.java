package dev.zset.jdbc.internal;

/** The driver's name and version. A test holds the version to the build's. */
public final class DriverVersion {
  public static final String PRODUCT = "zset";
  public static final String DRIVER = "zset-jdbc";
  public static final int MAJOR = 0;
  public static final int MINOR = 1;
  public static final String TEXT = MAJOR + "." + MINOR + ".0";

  private DriverVersion() {}
}
