package analysis

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// addVar gives a run a variable that it was not simulated with.
func (r *Run) addVar(name, value string) {
	r.Vars = r.Vars.with(name, value)
}

// tellFoldersApart keeps two studies of one configuration, such as before and
// after a change, from being averaged. Folders that hold different runs of a
// configuration, as the shards of one study do, are merged.
func tellFoldersApart(runs []*Run) {
	folders, repeated := map[string]string{}, map[string]bool{}
	for _, run := range runs {
		key, folder := run.repetitionKey(), filepath.Dir(run.File)
		if other, ok := folders[key]; ok && other != folder {
			repeated[run.Config()] = true
		}
		folders[key] = folder
	}
	for _, run := range runs {
		run.study = run.Config()
		if repeated[run.Config()] {
			folder := filepath.ToSlash(filepath.Dir(run.File))
			run.study += " in " + folder
			run.addVar("folder", folder)
		}
	}
}

// studies splits runs by configuration and, where that tells them apart, by folder.
func studies(runs []*Run) (parts [][]*Run) {
	byName := map[string][]*Run{}
	for _, run := range runs {
		byName[run.study] = append(byName[run.study], run)
	}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		parts = append(parts, byName[name])
	}
	return parts
}

// DifferIn reports whether the runs have more than one value of an attribute.
func DifferIn(attribute string, runs []*Run) bool {
	return slices.ContainsFunc(runs, func(r *Run) bool { return r.Attrs[attribute] != runs[0].Attrs[attribute] })
}

// A version is what some runs say of their inputs: a digest for the model and for each
// data file, and the confidence level if a result depends on it.
type version map[string]string

func versionOf(run *Run) version {
	v := version{"model": run.Attrs["modeldigest"]}
	if v["model"] == "" { // OMNeT++ has no digest, but two networks at one point are two models
		v["network "+run.groupKey()] = run.Attrs["network"]
	}
	outcome := run.outcome()
	for path, digest := range outcome.Inputs {
		v["file "+path] = digest
	}
	if outcome.Confidence != "" {
		v["confidence"] = outcome.Confidence.String()
	}
	return v
}

// agrees ignores an input that only one has, since the points of a sweep may read different files.
func (v version) agrees(other version) bool {
	for input, digest := range other {
		if own, ok := v[input]; ok && own != digest {
			return false
		}
	}
	return true
}

// tellVersionsApart numbers the versions of a model whose runs lie side by side, as
// after an edit and a campaign that did not replace every file. The newest comes last.
func (s *Source) tellVersionsApart(runs []*Run) {
	counted := slices.DeleteFunc(slices.Clone(runs), func(r *Run) bool { return r.Incomplete != "" && !s.Incomplete })
	for _, study := range studies(counted) {
		slices.SortStableFunc(study, byAge)
		var versions []version // the newest first
		for _, run := range slices.Backward(study) {
			own := versionOf(run)
			run.version = slices.IndexFunc(versions, func(v version) bool { return v.agrees(own) })
			if run.version < 0 {
				run.version, versions = len(versions), append(versions, version{})
			}
			maps.Copy(versions[run.version], own)
		}
		if len(versions) == 1 {
			continue
		}
		for _, run := range study {
			run.addVar("version", strconv.Itoa(len(versions)-run.version))
		}
	}
}

func byAge(a, b *Run) int {
	if order := cmp.Compare(a.Attrs["datetime"], b.Attrs["datetime"]); order != 0 || a.Attrs["processid"] == b.Attrs["processid"] {
		return order
	}
	// The attribute has whole seconds, and a script starts several campaigns in one.
	x, xErr := os.Stat(a.File)
	y, yErr := os.Stat(b.File)
	if xErr != nil || yErr != nil {
		return 0
	}
	return x.ModTime().Compare(y.ModTime())
}

// warnOfMixtures names the studies whose chosen runs do not all have one origin.
func (s *Source) warnOfMixtures(runs []*Run) {
	for _, study := range studies(runs) {
		switch newest := slices.MinFunc(study, func(a, b *Run) int { return a.version - b.version }); {
		case slices.ContainsFunc(study, func(r *Run) bool { return r.version != newest.version }):
			version := newest.Vars[len(newest.Vars)-1]
			s.Warnf("the runs of %s come from different versions of the model, its settings or its data files, which the variable %s keeps apart; -r %[2]s=%s takes the newest",
				newest.study, version.Name, version.Value)
		case DifferIn("program", study):
			s.Warnf("the runs of %s come from different builds of the program, and are taken together; if the modules have changed, \"nedsim run --resume\" repeats the older runs", newest.study)
		}
	}
	for _, g := range s.Groups {
		if key := changedEntry(g.Runs); key != "" && g.Runs[0].Attrs["modeldigest"] == "" {
			s.Warnf("the runs of %s differ in %s, and are taken as repetitions all the same; move the older ones away, or choose with -r", g, key)
			return
		}
	}
}

// changedEntry returns a key of the configuration that seems to have been edited between runs. It passes
// over one that has another value in each run of a process, as one with ${repetition} has.
func changedEntry(runs []*Run) string {
	values := make([]map[string]string, len(runs))
	keys := map[string]bool{}
	for i, run := range runs {
		values[i] = map[string]string{}
		for _, e := range slices.Backward(run.Entries) {
			values[i][e.Name], keys[e.Name] = e.Value, true
		}
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		distinct := map[string]bool{}
		for _, own := range values {
			distinct[own[key]] = true
		}
		matters := strings.Contains(key, ".") || key == "sim-time-limit" || key == "warmup-period"
		if matters && len(distinct) > 1 && (len(distinct) < len(runs) || distinct[""]) && DifferIn("processid", runs) {
			return key
		}
	}
	return ""
}
