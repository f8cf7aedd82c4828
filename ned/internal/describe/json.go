package describe

import (
	"encoding/json"
	"io"

	"github.com/nedsim/nedsim/module"
)

type moduleJSON struct {
	Path string `json:"path"`
	componentJSON
	Gates []string `json:"gates"`
}

type componentJSON struct {
	Type   string         `json:"type"`
	Params map[string]any `json:"params"`
}

type connectionJSON struct {
	From    string         `json:"from"`
	To      string         `json:"to"`
	Channel *componentJSON `json:"channel,omitempty"`
}

// JSON writes one object with the lists "modules" and "connections", an item to a line.
func JSON(w io.Writer, network *module.Builder) error {
	p := newPrinter(w, network)
	encoder := json.NewEncoder(p)
	encoder.SetEscapeHTML(false)
	var err error
	separator := " "
	item := func(v any) {
		p.printf("%s", separator)
		if err == nil {
			err = encoder.Encode(v)
		}
		separator = ","
	}
	p.printf("{\"modules\":[\n")
	for m := range p.root().Modules() {
		gates := []string{}
		for g := range m.AllGates() {
			gates = append(gates, g.FullName())
		}
		item(moduleJSON{m.Path(), *p.componentJSON(&m.Component), gates})
	}
	p.printf("],\"connections\":[\n")
	separator = " "
	for m := range p.root().Modules() {
		for from := range sources(m) {
			item(connectionJSON{from.Path(), from.Next().Path(), p.componentJSON(from.Channel())})
		}
	}
	p.printf("]}\n")
	if err != nil {
		return err
	}
	return p.Flush()
}

func (p printer) componentJSON(c *module.Component) *componentJSON {
	if c == nil {
		return nil
	}
	params := map[string]any{}
	for slot, decl := range c.Type().Params {
		param := map[string]any{"volatile": true}
		if !decl.Volatile {
			value, _ := p.value(c, slot)
			param = value.JSON()
		}
		if decl.Unit != "" {
			param["unit"] = decl.Unit
		}
		param["type"] = decl.Type
		params[decl.Name] = param
	}
	return &componentJSON{c.Type().Name, params}
}
