package statistic

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module/record"
)

// info describes the mode's result in the component with the given path.
func (m *mode) info(path string) record.Info {
	attrs := m.attrs
	if m.titleVaries {
		attrs = m.withTitle(path)
	}
	return record.Info{Module: path, Name: m.result, Attrs: attrs}
}

// setAttrs gives the mode the attributes of its statistic.
func (m *mode) setAttrs(d *declaration) {
	m.attrs = append(slices.Clone(d.attrs), record.Attr{Name: "recordingmode", Value: m.text})
	if d.level && (m.text == "vector" || m.text == "histogram") { // so that percentiles computed later weigh by time too
		m.attrs = append(m.attrs, record.Attr{Name: "level", Value: "true"})
	}
	slices.SortStableFunc(m.attrs, func(a, b record.Attr) int { return strings.Compare(a.Name, b.Name) })
	title := record.Info{Attrs: m.attrs}.Attr("title")
	m.titleVaries = strings.Contains(title, "$component") || strings.Contains(title, "${component}")
	if !m.titleVaries {
		m.attrs = m.withTitle("")
	}
}

// withTitle fills in the variables of the title. A title without any gets the mode after a comma.
func (m *mode) withTitle(path string) []record.Attr {
	attrs := slices.Clone(m.attrs)
	i := slices.IndexFunc(attrs, func(attr record.Attr) bool { return attr.Name == "title" })
	if i < 0 {
		return attrs
	}
	variables := map[string]string{"name": m.statistic, "mode": m.text, "component": path}
	for i, part := range strings.Split(m.statistic, ":") {
		variables["namePart"+strconv.Itoa(i+1)] = part
	}
	title := titleVariable.ReplaceAllStringFunc(attrs[i].Value, func(variable string) string {
		return variables[strings.Trim(variable, "${}")]
	})
	if title == attrs[i].Value {
		title += ", " + m.text
	}
	attrs[i].Value = title
	return attrs
}

var titleVariable = regexp.MustCompile(`\$(\{(namePart\d+|name|mode|component)\}|(namePart\d+|name|mode|component)\b)`)
