package solder.node;

import java.util.List;
import java.util.Map;

/**
 * A word that adds a node with settings, on top of its type's {@link NodeType#settingsWhenAdded}. If the word is an
 * option of one of the type's choices, it sets that option too, and needs no help.
 */
public record SearchPreset(String word, String help, Map<String, Object> settings, List<String> synonyms) {}
