package expr

import "strings"

// contextFunctions ask about the component, the run or the loaded types.
var contextFunctions = map[string]function{
	"fullName":    {call: func(s *site, c *component, _ []Value) Value { return StringValue(s.ancestor(c, 0).FullName()) }},
	"fullPath":    {call: func(s *site, c *component, _ []Value) Value { return StringValue(s.ancestor(c, 0).Path()) }},
	"componentId": function{call: func(s *site, c *component, _ []Value) Value { return IntValue(componentID(s.ancestor(c, 0)), "") }}.gives(Int),
	"parentIndex": function{call: func(s *site, c *component, _ []Value) Value { return s.ancestorIndex(c, 1) }}.gives(Int),
	"ancestorIndex": function{params: "i", call: func(s *site, c *component, a []Value) Value {
		return s.ancestorIndex(c, a[0].Int())
	}}.gives(Int),
	"simTime": {
		call:  func(_ *site, c *component, _ []Value) Value { return FloatValue(simTime(c), "s") },
		typed: func(*site, []Operand, func(*component) Value) Operand { return FloatFunc("s", simTime) },
	},
	"expand":                {params: "s", call: expand},
	"firstAvailable":        {params: "s*", call: firstAvailable},
	"firstAvailableOrEmpty": {params: "s*", call: firstAvailableOrEmpty, replaceable: true},
}

func simTime(c *component) float64 {
	if c == nil {
		return 0
	}
	return c.ToSeconds(c.Now())
}

// componentID counts from 1, as OMNeT++ does.
func componentID(c *component) int64 { return int64(c.ID()) + 1 }

func (s *site) ancestor(c *component, levels int64) *component {
	if c == nil {
		Throw(s.errorf("%s needs a module, and there is none here", s.subject()).WithHint("use it in the value of a parameter"))
	}
	if levels < 0 {
		Throw(s.errorf("%s cannot go up %d levels", s.subject(), levels).WithHint("0 is the module itself and 1 its parent"))
	}
	for ; levels > 0; levels-- {
		if c.Parent() == nil {
			Throw(s.errorf("%s goes up beyond the network %s", s.subject(), c.Path()))
		}
		c = &c.Parent().Component
	}
	return c
}

func (s *site) ancestorIndex(c *component, levels int64) Value {
	c = s.ancestor(c, levels)
	if c.Index() < 0 {
		Throw(s.errorf("%s: %s is not in a vector, so it has no index", s.subject(), c.Path()).
			WithHint("make it a vector, as in %s[1], or pass the number down as a parameter", c.Name()))
	}
	return IntValue(int64(c.Index()), "")
}

func expand(s *site, _ *component, a []Value) Value {
	if !strings.Contains(a[0].text, "${") {
		return a[0]
	}
	if s.env.Expand == nil {
		Throw(s.errorf("expand() has no variables here").WithHint("write the variable itself, as in ${configname}"))
	}
	text, err := s.env.Expand(a[0].text)
	if err != nil {
		Throw(s.errorf("expand(): %v", err))
	}
	s.checkLength(len(text))
	return StringValue(text)
}

// firstAvailableOrEmpty is INET's, and is here because only this package can ask for types.
func firstAvailableOrEmpty(s *site, _ *component, a []Value) Value {
	for _, name := range a {
		if s.env.HasType != nil && s.env.HasType(name.text) {
			return name
		}
	}
	return StringValue("")
}

func firstAvailable(s *site, c *component, a []Value) Value {
	if found := firstAvailableOrEmpty(s, c, a); found.text != "" {
		return found
	}
	names := make([]string, len(a))
	for i, name := range a {
		names[i] = name.brief()
	}
	panic(thrown{s.errorf("none of the types %s exists", strings.Join(names, ", ")).WithHint("check the spelling and the NED path")})
}
