package usage

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/ned/internal/config"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// Explain says why a key sets nothing, and what may have been meant.
func (u *Usage) Explain(k *Key) *source.Error {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	switch {
	case k.miss != nil:
		return new(*k.miss)
	case len(u.outline.parts) == 0:
		return u.explainWithoutNetwork(k)
	}
	if absences := u.outline.absencesOn(k.owner); len(absences) > 0 {
		return absences[0].explain(k)
	}
	if err := k.explainDepth(); err != nil {
		return err
	}
	owners := u.outline.matching(k.owner)
	isConnection := func(p *part) bool { return p.of == nil }
	switch i := slices.IndexFunc(owners, k.fitsPart); {
	case i >= 0 && k.subject == result && k.mode == "" && !strings.HasSuffix(k.item, "*"):
		return k.nothing("the name of a result is that of a statistic, a colon and a mode").
			WithHint("did you mean %q?", k.path.String()+":*"+k.tail)
	case i >= 0 && owners[i].sizes != "":
		return k.nothing("nothing with that index has it").WithHint("%s, numbered from 0", owners[i].sizes)
	case i >= 0:
		return k.nothing("no gate with that index has such a channel").WithHint("nedsim describe lists the connections")
	case len(owners) > 0 && isConnection(owners[0]) && strings.HasSuffix(k.owner, "channel") && !slices.ContainsFunc(owners, func(p *part) bool { return p.of != nil }):
		return k.nothing("the connection from %s has no channel", strings.TrimSuffix(owners[0].general, ".channel")).
			WithHint("give it one in NED, as in --> %s -->", channelWith(k.item))
	}
	owners = slices.DeleteFunc(owners, isConnection)
	if k.subject == typeName && len(owners) > 0 {
		return u.explainTypeName(k, owners)
	}
	err := k.nothing("no module or channel matches %s", k.owner)
	switch noun := k.noun(); {
	case len(owners) == 1:
		err = k.nothing("%s has no %s %q", owners[0].general, noun, k.item)
	case len(owners) > 1:
		err = k.nothing("no module or channel that it matches has a %s %q", noun, k.item)
	}
	if len(owners) == 0 && u.code != LibraryCode && u.FitsNoType(k) { // the module may yet be created
		return u.explainWithoutNetwork(k)
	}
	err.Hint = u.nearMiss(k, owners)
	return err
}

// explainDepth is for a recording option whose path names no module, as in *.scalar-recording. For other keys it returns nil.
func (k *Key) explainDepth() *source.Error {
	switch {
	case k.subject != statistic && k.subject != result, strings.Contains(k.owner, "**"):
		return nil
	case k.mode == "" && strings.Trim(k.path.String(), "*.") == "":
		return k.nothing("no statistic has such a path, since * stops at a dot").WithHint("did you mean %q?", "**"+k.tail)
	case k.owner == "":
		return k.nothing("it names no module").WithHint("did you mean %q?", "**."+k.Key)
	}
	return nil
}

func (k *Key) noun() string {
	if k.subject == parameter {
		return "parameter"
	}
	return "statistic"
}

func channelWith(parameter string) string {
	if parameter == "delay" || parameter == "disabled" {
		return "ned.DelayChannel"
	}
	return "ned.DatarateChannel"
}

func (u *Usage) explainTypeName(k *Key, owners []*part) *source.Error {
	if strings.Contains(k.owner, "[") && k.owner != AnyIndex(k.owner) && !compile(k.owner).Match(owners[0].path) {
		return k.nothing("nothing with that index takes a type name").WithHint("%s, numbered from 0", owners[0].sizes)
	}
	return k.nothing("NED fixes the type of %s", owners[len(owners)-1].general).
		WithHint("only a submodule or channel that is declared as <> like SomeInterface takes a typename")
}

func (u *Usage) explainWithoutNetwork(k *Key) *source.Error {
	var names []string
	for _, t := range u.types.All() {
		names = append(names, t.ParamNames()...)
	}
	return k.nothing("no loaded type has a parameter %q", k.item).
		WithHint("correct the name, or delete the line").Suggest(k.item, append(names, "typename"))
}

// nearMiss tries, in turn, another name in the same place, the same name in another place, and both.
func (u *Usage) nearMiss(k *Key, owners []*part) string {
	own := k.itemsIn(owners)
	fitting := slices.DeleteFunc(slices.Clone(u.outline.parts), func(p *part) bool {
		return p.of == nil || k.subject != typeName && !k.fitsPart(p) || k.subject == typeName && !u.outline.likes[p.general]
	})
	if near := phrase.Nearest(k.item, own); near != "" {
		return fmt.Sprintf("did you mean %q?", k.owner+"."+near+k.tail)
	}
	// *.q.scalar-recording names a module where a result is needed.
	if k.subject >= statistic && !config.HasWildcards(withoutIndices(k.item)) && len(u.outline.matching(k.owner+"."+k.item)) > 0 {
		return fmt.Sprintf("did you mean %q?", k.owner+"."+k.item+".*"+k.tail)
	}
	item := k.item
	if len(fitting) == 0 {
		item = phrase.Nearest(k.item, k.itemsIn(u.outline.parts))
		fitting = slices.DeleteFunc(slices.Clone(u.outline.parts), func(p *part) bool {
			return p.of == nil || !slices.Contains(k.itemsOf(p.of), item)
		})
	}
	switch keys := k.likest(fitting, item); {
	case len(keys) > 0:
		return "did you mean " + strings.Join(keys, " or ") + "?"
	case len(owners) == 1 && len(own) > 0:
		return fmt.Sprintf("its %ss are %s", k.noun(), phrase.List(own, 12))
	case k.subject == parameter:
		return "nedsim describe lists the modules and their parameters"
	}
	return "nedsim describe lists the modules, and nedsim doc the statistics of a type"
}

func (k *Key) itemsIn(parts []*part) []string {
	names := map[string]bool{}
	for _, p := range parts {
		if p.of != nil && k.item != "" {
			for _, name := range k.itemsOf(p.of) {
				names[name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// likest returns keys, in quotes, for the parts whose paths are most like that of k. There are
// none if many are equally like it.
func (k *Key) likest(parts []*part, item string) (keys []string) {
	const most = 3
	best := 0
	if item == "" {
		best = 4 // any module has the option, so the name must be similar
	}
	for _, p := range parts {
		score := likeness(k.owner, p.general)
		if score > best {
			best, keys = score, nil
		}
		key := strconv.Quote(strings.TrimSuffix(p.key()+"."+item, ".") + k.tail)
		if score == best && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	if len(keys) > most {
		return nil
	}
	return keys
}

// NearMiss names a key that sets nothing and may be meant for a parameter without a value, or returns "".
func (t *Tracker) NearMiss(owner, name string) string {
	if t == nil {
		return ""
	}
	t.usage.mutex.Lock()
	defer t.usage.mutex.Unlock()
	var nearest *Key
	best := -1
	for _, k := range t.usage.keys {
		item := k.item
		if k.subject == typeName {
			item = "typename"
		} else if !k.IsParameter() {
			continue
		}
		if k.applied || k.overridden != nil || item != name && phrase.Nearest(item, []string{name}) == "" {
			continue
		}
		score := likeness(k.owner, owner)
		if item != name && score < 4 && !compile(k.owner).Match(owner) {
			continue
		}
		if score > best {
			nearest, best = k, score
		}
	}
	if nearest == nil {
		return ""
	}
	return fmt.Sprintf("%s at %s does not match it", nearest.Key, nearest.KeyPos)
}

// IdleSweeps warns of each iteration variable that changes nothing because its keys are overridden
// or name what NED fixes. It leaves out those of the keys that are reported, and returns a remark for each of these.
func (u *Usage) IdleSweeps(reported []*Key) (warnings []error, remarks map[*Key]string) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	remarks = map[*Key]string{}
	for _, sweep := range u.config.Sweeps() {
		var keys []*Key
		for _, e := range sweep.Entries {
			keys = append(keys, u.byID[e.ID])
		}
		if slices.ContainsFunc(keys, func(k *Key) bool { return k == nil || k.applied }) {
			continue
		}
		named := slices.IndexFunc(keys, func(k *Key) bool { return slices.Contains(reported, k) })
		idle := slices.IndexFunc(keys, func(k *Key) bool { return k.fixed || k.overridden != nil })
		warning := source.Errorf(sweep.Pos, "%s changes nothing, so its runs differ only in their seeds", sweep.Title)
		switch {
		case named >= 0:
			remarks[keys[named]] = cmp.Or(remarks[keys[named]], "; so "+sweep.Title+" changes nothing")
		case len(keys) == 0 && !u.mentions(sweep.Name):
			warnings = append(warnings, warning.WithHint("use it in a value, as ${%s}", sweep.Name))
		case idle < 0 || u.code != LibraryCode && keys[idle].overridden == nil:
		case keys[idle].overridden != nil:
			by := keys[idle].overridden
			warnings = append(warnings, warning.WithHint("%s at %s overrides %s%s", by.Key, by.KeyPos, keys[idle].Key, sweep.Remedy))
		default:
			warnings = append(warnings, warning.WithHint("%s\n%s", keys[idle].miss.Message, keys[idle].miss.Hint))
		}
	}
	return warnings, remarks
}

// mentions reports whether a NED file may read a variable with expand().
func (u *Usage) mentions(variable string) bool {
	return slices.ContainsFunc(u.types.Files(), func(f *source.File) bool { return strings.Contains(f.Text, "${"+variable+"}") })
}
