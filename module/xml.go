package module

// XML is an element of the document in an xml parameter. Modules share it, so it must not be changed.
type XML struct {
	Tag      string
	Attrs    []XMLAttr
	Text     string // the character data directly inside the element
	Children []*XML
	Place    string // for messages, as in "routes.xml:12"
}

// An XMLAttr is an attribute of an element.
type XMLAttr struct{ Name, Value string }

// Attr returns the value of an attribute, and whether the element has it.
func (x *XML) Attr(name string) (string, bool) {
	for _, attr := range x.Attrs {
		if attr.Name == name {
			return attr.Value, true
		}
	}
	return "", false
}
