package config

import (
	"cmp"
	"strings"

	"github.com/nedsim/nedsim/kernel/pattern"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// classifyKeys settles what every key of every section is, and compiles its pattern.
func (r *reader) classifyKeys() {
	for _, s := range r.allSections() {
		for _, e := range s.entries {
			if r.errs.Full() {
				return
			}
			if e.kind != variableEntry {
				err := e.classify(r.oldDialect)
				if err != nil && e.provisional && r.doc.needsNames {
					e.kind = unmatchableEntry
					continue
				}
				r.errs.Add(err)
			}
			if e.kind == unmatchableEntry {
				r.doc.warn(unmatchableKey(e))
			}
		}
	}
}

// unmatchableKey explains a key with wildcards that can match nothing.
func unmatchableKey(e *Entry) error {
	name := strings.Trim(e.Key[LastDot(e.Key)+1:], "*")
	if strings.Contains(name, "-") || findOption(name, false) != nil {
		err := source.Errorf(e.KeyPos, "%s sets nothing, because the name of an option cannot have wildcards", e.Key)
		if findOption(name, true) != nil {
			return err.WithHint("write **.%s", name)
		}
		return err.WithHint("write %s", cmp.Or(nearestOption(name), "each option in full"))
	}
	if HasWildcards(name) || name == "" {
		name = "NAME"
	}
	return source.Errorf(e.KeyPos, "%s sets nothing, because it has no dot", e.Key).WithHint("write **.%s", name)
}

// nearestOption returns the global option that name is, or nearly is, or "".
func nearestOption(name string) string {
	if findOption(name, false) != nil {
		return name
	}
	return phrase.Nearest(name, optionNames(false))
}

func (e *Entry) classify(oldDialect bool) error {
	if isForeignComment(e.Key) && !strings.Contains(e.Key, ".") {
		return source.Errorf(e.KeyPos, "unknown option %q", e.Key).WithHint(commentHint)
	}
	dot := LastDot(e.Key)
	last := e.Key[dot+1:]
	if dot < 0 && !HasWildcards(last) {
		return e.classifyOption(oldDialect)
	}
	var err error
	if e.pattern, err = pattern.Compile(e.Key); err != nil {
		return source.Errorf(e.KeyPos, "%v", err)
	}
	if dot < 0 {
		e.kind = unmatchableEntry
		return nil
	}
	if !HasWildcards(last) {
		if owner, err := pattern.Compile(e.Key[:dot]); err == nil {
			e.name, e.owner = last, owner
		}
	}
	if !strings.Contains(last, "-") && last != "typename" {
		return nil
	}
	e.kind = objectOptionEntry
	o := findOption(last, true)
	if o == nil {
		return unknownObjectOption(last, e.KeyPos)
	}
	if e.owner == nil {
		e.kind = unmatchableEntry
	}
	return o.checkUse(e, oldDialect)
}

func (e *Entry) classifyOption(oldDialect bool) error {
	e.kind = optionEntry
	if o := findOption(e.Key, false); o != nil {
		return o.checkUse(e, oldDialect)
	}
	if findOption(e.Key, true) != nil {
		return source.Errorf(e.KeyPos, "option %s needs a path to say what it applies to", e.Key).WithHint("write %s", forAnyModule(e.Key, e.KeyPos))
	}
	if e.Section == CommandLine && isIdentifier(e.Key) {
		e.kind = variableEntry // which variables there are depends on the section that is chosen
		return nil
	}
	return unknownOption(e.Key, e.KeyPos, nil)
}

func (o *option) checkUse(e *Entry, oldDialect bool) error {
	switch {
	case o.effect == retired && !oldDialect:
		return source.Errorf(e.KeyPos, "option %s belongs to OMNeT++ 4 and 5", cmp.Or(e.name, e.Key)).
			WithHint("it changes no result: remove it, or set ned-dialect = 5")
	case o.generalOnly && e.Section != General && e.Section != CommandLine:
		return source.Errorf(e.KeyPos, "option %s cannot be set in section %s", o.name, e.Section).WithHint("move it to General")
	case o.name == "extends" && e.Section == CommandLine:
		return source.Errorf(e.KeyPos, "option extends cannot be set from the command line").WithHint("choose a section with -c")
	}
	return nil
}

func unknownOption(name string, pos source.Pos, variables []string) error {
	err := source.Errorf(pos, "unknown option %q", name).Suggest(name, append(optionNames(false), variables...))
	if err.Hint != "" {
		return err
	}
	if near := phrase.Nearest(name, optionNames(true)); near != "" {
		return err.WithHint("did you mean %s?", forAnyModule(near, pos))
	}
	if isIdentifier(name) {
		err.Hint = "a parameter needs a path, as in " + forAnyModule(name, pos)
	}
	return err
}

// forAnyModule spells a key as the file at pos needs it.
func forAnyModule(name string, pos source.Pos) string {
	if isTOML(pos.File.Name) {
		return `"**.` + name + `" under [params]`
	}
	return "**." + name
}

func unknownObjectOption(name string, pos source.Pos) error {
	err := source.Errorf(pos, "unknown per-object option %q", name).Suggest(name, optionNames(true))
	switch {
	case findOption(name, false) != nil:
		err.Hint = "it applies to the whole run; write " + name + " without a path"
	case name == "apply-default":
		err.Hint = "NED defaults always apply; remove the line"
	case err.Hint == "":
		err.Hint = "a last name with a hyphen must be an option; the name of a parameter has none"
	}
	return err
}

// LastDot returns the offset of the dot before a key's last name, or -1. The dots of a range do not count.
func LastDot(key string) int {
	depth := 0
	for i := len(key) - 1; i >= 0; i-- {
		switch key[i] {
		case '}', ']':
			depth++
		case '{', '[':
			depth = max(depth-1, 0)
		case '.':
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// HasWildcards reports whether a part of a key could match anything but itself.
func HasWildcards(text string) bool {
	return strings.ContainsAny(text, `*?{\`) || strings.Contains(text, "..")
}
