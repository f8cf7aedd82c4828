package build

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/ned/internal/resolve"
	"github.com/nedsim/nedsim/ned/internal/source"
)

// Unassigned is the error of a build that lacked only values from the configuration.
type Unassigned struct{ error }

// unassigned is a parameter that has no value, or a site that has no type name.
type unassigned struct {
	param *resolve.Param
	site  *site
}

// unassignedError has its lines flush left, since an indented line in an ini
// file would continue the entry above it.
func (b *Builder) unassignedError() error {
	file, _ := b.Run.Variable("inifile")
	isINI := strings.HasSuffix(strings.ToLower(file), ".ini")
	switch {
	case strings.HasSuffix(strings.ToLower(file), ".toml"):
		file = "the [params] table of " + file
	case !isINI:
		file = "the [params] table of a nedsim.toml"
	}
	subject := fmt.Sprintf("%d parameters have", b.unassigned.total)
	if b.unassigned.total == 1 {
		subject = b.unassigned.rows[0].paths[0] + " has"
	}
	lines := b.unassigned.lines(func(r *row[unassigned]) string {
		key := r.path
		if !isINI {
			key = strconv.Quote(key)
		}
		value, about, at := b.sample(r.about, isINI)
		line := fmt.Sprintf("%s = %s  # %s, declared at %s", key, value, about, at)
		dot := strings.LastIndexByte(r.paths[0], '.')
		if near := b.Keys.NearMiss(r.paths[0][:dot], r.paths[0][dot+1:]); near != "" {
			line += "\n# " + near
		}
		return line
	})
	return fmt.Errorf("%s no value; add a default(...) in NED, use --set, or paste this into %s and fill it in:\n%s", subject, file, lines)
}

// sample returns a value to paste, as the configuration spells it, and what is wanted there.
func (b *Builder) sample(u unassigned, isINI bool) (value, about string, at source.Pos) {
	if s := u.site; s != nil {
		value, about = "TYPE", "like "+s.spec.Name.Text
		if iface, _ := b.Types.Lookup(s.writtenIn, s.spec.Name); iface != nil {
			if fitting := b.Types.Fitting(iface); len(fitting) > 0 {
				value = fitting[0].Name
			}
			about += " (" + b.choices(iface) + ")"
		}
		return strconv.Quote(value), about, s.name.Pos
	}
	p := u.param
	about = strings.TrimSuffix(p.Declaration(), " "+p.Text)
	if p.Unit() != "" {
		about += " @unit(" + p.Unit() + ")"
	}
	return placeholder(p, isINI), about, p.Pos
}

func placeholder(p *resolve.Param, isINI bool) string {
	var text string
	switch p.Type {
	case "bool":
		return "false"
	case "string":
		return strconv.Quote(p.Properties.Get("enum").Value())
	case "object":
		text = "[]"
	case "xml":
		text = `xml("<config/>")`
	default:
		text = "1" + p.Unit()
		if p.Unit() == "" {
			return text
		}
	}
	if isINI {
		return text
	}
	return strconv.Quote(text)
}
