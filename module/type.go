package module

// A Type describes a kind of module or channel. Instances and simulations share
// it, so it must not change once it is in use.
type Type struct {
	Name       string // qualified
	Kind       Kind
	Classes    []string       // names under which its Go type may be registered, best first
	New        func() Handler // if set, makes the Go value in place of a registered type
	Params     []ParamDecl
	Gates      []GateDecl
	Properties Properties
	Origin     any // free for a loader's own use
}

// A Kind tells modules from channels.
type Kind uint8

// The kinds of type.
const (
	SimpleKind Kind = iota
	CompoundKind
	ChannelKind
)

// A ParamDecl declares a parameter.
type ParamDecl struct {
	Name       string
	Type       ParamType
	Unit       string
	Seconds    float64 // the length of Unit if that is a unit of time, else 0
	Volatile   bool
	Mutable    bool
	Properties Properties
}

// A ParamType is the NED type of a parameter.
type ParamType string

// The types of parameter.
const (
	BoolParam   ParamType = "bool"
	IntParam    ParamType = "int"
	DoubleParam ParamType = "double"
	StringParam ParamType = "string"
	ObjectParam ParamType = "object"
	XMLParam    ParamType = "xml"
)

// A GateDecl declares a gate or a vector of gates.
type GateDecl struct {
	Name       string
	Direction  Direction
	Vector     bool
	Properties Properties
}

// A Direction says which way messages pass a gate.
type Direction uint8

// The directions. Only a declaration is Inout: it stands for a pair of gates.
const (
	In Direction = iota
	Out
	Inout
)

func (d Direction) String() string { return [...]string{"input", "output", "inout"}[d] }

// A Property is an annotation such as @statistic[delay](unit=s; record=mean,max).
type Property struct {
	Name   string
	Index  string
	Keys   []PropertyKey
	Origin any // free for a loader's own use
}

// A PropertyKey is a key with its values. Values without a key have the name "".
type PropertyKey struct {
	Name   string
	Values []string
}

// Values returns the values of a key, or nil.
func (p Property) Values(key string) []string {
	for _, k := range p.Keys {
		if k.Name == key {
			return k.Values
		}
	}
	return nil
}

// Value returns the first value of a key, or "".
func (p Property) Value(key string) string {
	if values := p.Values(key); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Properties is a list of properties in declaration order.
type Properties []Property

// Find returns the property @name[index]; index is "" for a plain @name.
func (list Properties) Find(name, index string) (Property, bool) {
	for _, p := range list {
		if p.Name == name && p.Index == index {
			return p, true
		}
	}
	return Property{}, false
}

// paramIndex and gateIndex have loops of their own, because slices.IndexFunc would copy each declaration.
func (t *Type) paramIndex(name string) int {
	for i := range t.Params {
		if t.Params[i].Name == name {
			return i
		}
	}
	return -1
}

func (t *Type) gateIndex(name string) int {
	for i := range t.Gates {
		if t.Gates[i].Name == name {
			return i
		}
	}
	return -1
}
