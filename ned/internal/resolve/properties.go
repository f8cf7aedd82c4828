package resolve

import (
	"slices"

	"github.com/nedsim/nedsim/module/display"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// Merge returns the old properties updated by newer ones, changing neither list.
// A property of the same name and index is updated key by key and value by
// value: an empty value keeps the old one, and "-" erases it.
func Merge(old, newer syntax.Properties) syntax.Properties {
	if len(newer) == 0 {
		return old
	}
	merged := slices.Clone(old)
	at := make(map[[2]string]int, len(old)+len(newer))
	for i, p := range old {
		at[[2]string{p.Name, p.Index}] = i
	}
	for _, p := range newer {
		key := [2]string{p.Name, p.Index}
		if i, ok := at[key]; ok {
			merged[i] = mergeProperty(merged[i], p)
		} else {
			at[key] = len(merged)
			merged = append(merged, p)
		}
	}
	return merged
}

func mergeProperty(old, newer *syntax.Property) *syntax.Property {
	merged := *newer
	if newer.Name == "display" {
		var tags display.Tags
		for _, key := range mergeKeys(displayKeys(old), displayKeys(newer)) {
			tags = append(tags, display.Tag{Name: key.Name, Args: key.Values})
		}
		merged.Keys = []syntax.PropertyKey{{Values: []string{tags.String()}}}
	} else {
		merged.Keys = mergeKeys(old.Keys, newer.Keys)
	}
	return &merged
}

func mergeKeys(old, newer []syntax.PropertyKey) []syntax.PropertyKey {
	merged := slices.Clone(old)
	for _, key := range newer {
		i := slices.IndexFunc(merged, func(k syntax.PropertyKey) bool { return k.Name == key.Name })
		if i < 0 {
			i, merged = len(merged), append(merged, syntax.PropertyKey{Name: key.Name})
		}
		values := make([]string, max(len(merged[i].Values), len(key.Values)))
		copy(values, merged[i].Values)
		for k, value := range key.Values {
			if value == "-" {
				values[k] = ""
			} else if value != "" {
				values[k] = value
			}
		}
		merged[i].Values = values
	}
	return merged
}

// displayKeys turns the tags of a display string into keys, because they merge as keys do.
func displayKeys(p *syntax.Property) (keys []syntax.PropertyKey) {
	for _, tag := range display.Parse(p.Value()) {
		keys = append(keys, syntax.PropertyKey{Name: tag.Name, Values: tag.Args})
	}
	return keys
}
