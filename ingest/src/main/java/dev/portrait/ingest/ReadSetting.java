package dev.portrait.ingest;

/**
 * The declaration of one setting of the reader.
 *
 * @param defaultValue a valid value; empty where there is none
 * @param allowed the valid values, in words
 */
public record ReadSetting(String key, String defaultValue, String allowed, String description) {}
