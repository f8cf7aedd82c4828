package port

import (
	"fmt"
	"go/constant"
	"slices"
)

// messageFields are those of cMessage and cPacket that a definition can give a default.
var messageFields = map[string]struct{ setter, goType string }{
	"name": {"SetName", "string"}, "kind": {"SetKind", "int"}, "schedulingPriority": {"SetPriority", "int"},
	"timestamp": {"SetTimestamp", timeType}, "byteLength": {"SetBytes", "int64"}, "bitLength": {"SetBits", "int64"},
	"hasBitError": {"SetDamaged", "bool"},
}

// declareConstructor returns the function that does what C++'s new does, if a zero value is not enough.
// It takes a module, since a time in seconds depends on the run's resolution.
func (w *payloadWriter) declareConstructor(t *msgType) (out string) {
	setDefaults := ""
	if w.hasDefaults(t) {
		setDefaults = "p.setDefaults(m)\n"
	}
	switch {
	case t.isMessage():
		create := map[string]string{"message": "m.NewMessage(name)", "packet": "m.NewPacket(name, 0)"}[t.kind]
		out = fmt.Sprintf("\n// New%[1]s returns a new %[2]s, and the payload that it carries.\n"+
			"func New%[1]s(m *module.Module, name string) (*module.Message, *%[1]s) {\nmsg, p := %[3]s, new(%[1]s)\n%[4]smsg.SetPayload(p)\n%[5]sreturn msg, p\n}\n",
			t.goName, t.kind, create, setDefaults, w.messageDefaults(t))
	case setDefaults != "":
		out = fmt.Sprintf("\n// New%[1]s returns a value with the defaults.\nfunc New%[1]s(m *module.Module) *%[1]s {\np := new(%[1]s)\n%[2]sreturn p\n}\n", t.goName, setDefaults)
	}
	if setDefaults == "" {
		return out
	}
	out += fmt.Sprintf("\nfunc (p *%s) setDefaults(m *module.Module) {\n", t.goName)
	if w.hasDefaults(t.base) {
		out += "p." + t.base.goName + ".setDefaults(m)\n"
	}
	for _, f := range t.fields {
		out += w.fieldDefault(t, f)
	}
	return out + "}\n"
}

func (w *payloadWriter) hasDefaults(t *msgType) bool {
	return t != nil && (w.hasDefaults(t.base) || slices.ContainsFunc(t.fields, func(f *msgField) bool {
		return f.value != "" && !t.setsMessageField(f) || w.holdsDefaults(t, f)
	}))
}

// holdsDefaults reports whether a field starts with values of a type that has defaults.
func (w *payloadWriter) holdsDefaults(t *msgType, f *msgField) bool {
	if f.typeName == "" || f.abstract || f.pointer || w.arrayPrefix(f) == "[]" {
		return false
	}
	_, of := w.elementType(t, f)
	return w.hasDefaults(of)
}

// declared returns the field of that name in t or the nearest base, and the type that has it.
func (t *msgType) declared(name string) (*msgType, *msgField) {
	for _, owner := range t.lineage() {
		for _, f := range owner.stored() {
			if f.name == name {
				return owner, f
			}
		}
	}
	return nil, nil
}

func (t *msgType) setsMessageField(f *msgField) bool {
	_, declared := t.declared(f.name)
	return declared == nil && t.isMessage() && messageFields[f.name].setter != ""
}

func (w *payloadWriter) messageDefaults(t *msgType) (out string) {
	for _, owner := range slices.Backward(t.lineage()) {
		for _, f := range owner.fields {
			if !owner.setsMessageField(f) {
				continue
			}
			if code, ok := w.goValue(f.value, messageFields[f.name].goType); ok && code != "" {
				out += "msg." + messageFields[f.name].setter + "(" + code + ")\n"
			} else {
				out += w.untranslated(t, f)
			}
		}
	}
	return out
}

func (w *payloadWriter) fieldDefault(t *msgType, f *msgField) (out string) {
	if w.holdsDefaults(t, f) {
		out = eachElement(f, "%[1]s.setDefaults(m)")
	}
	if f.value == "" || t.setsMessageField(f) {
		return out
	}
	owner, declared := t.declared(f.name)
	if declared == nil {
		return out + w.untranslated(t, f)
	}
	element, _ := w.elementType(owner, declared)
	code, ok := w.goValue(f.value, element)
	switch {
	case ok && code == "":
		return out
	case !ok || element == "any":
	case w.arrayPrefix(declared) == "[]":
		return out + w.todo(t, f.line, "append gives new elements of %s no default; set them to %s", f.name, code)
	case f == declared || !f.array:
		return out + eachElement(declared, "%[1]s = "+code)
	case w.isIndexOf(f.size, declared):
		_, index, _ := w.evaluate(f.size)
		return out + fmt.Sprintf("p.%s[%s] = %s\n", declared.goName, index, code)
	}
	return out + w.untranslated(t, f)
}

func (w *payloadWriter) isIndexOf(index string, array *msgField) bool {
	value, _, ok := w.evaluate("( " + index + " ) < ( " + array.size + " )")
	return ok && constant.BoolVal(value)
}

func (w *payloadWriter) untranslated(t *msgType, f *msgField) string {
	return w.todo(t, f.line, "the default %s = %s was not translated", f.name, f.value)
}
