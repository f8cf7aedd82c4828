package subset

import (
	"fmt"
	"slices"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

// An Element is part of a module's XML parameter. It reports mistakes with their place.
type Element struct {
	*module.XML
	Reader *module.Module
}

// Elements returns the children.
func (e Element) Elements() []Element {
	children := make([]Element, len(e.Children))
	for i, child := range e.Children {
		children[i] = Element{child, e.Reader}
	}
	return children
}

// Where returns the place and the tag, to begin a message with.
func (e Element) Where() string {
	if e.Place == "" {
		return "<" + e.Tag + ">"
	}
	return e.Place + ": <" + e.Tag + ">"
}

// Fail ends the run because of the element.
func (e Element) Fail(format string, args ...any) {
	e.Reader.Fail("%s: %w", e.Where(), fmt.Errorf(format, args...))
}

// Check fails the run if there is an error.
func (e Element) Check(err error) {
	if err != nil {
		e.Fail("%w", err)
	}
}

// Get returns an attribute, or "".
func (e Element) Get(name string) string {
	value, _ := e.Attr(name)
	return value
}

// Need returns an attribute that must be there.
func (e Element) Need(name string) string {
	value, ok := e.Attr(name)
	if !ok {
		e.Fail("the attribute %s is missing", name)
	}
	return value
}

// Allow fails the run if the element has any other attribute.
func (e Element) Allow(names ...string) {
	for _, attr := range e.Attrs {
		if !slices.Contains(names, attr.Name) {
			e.Fail("the attribute %s is %s", attr.Name, unknown(attr.Name, names))
		}
	}
}

// FailTag ends the run because the element is none of those that may stand here.
func (e Element) FailTag(known ...string) { e.Fail("this element is %s", unknown(e.Tag, known)) }

func unknown(name string, known []string) string {
	if near := phrase.Nearest(name, known); near != "" {
		return fmt.Sprintf("unknown; did you mean %s?", near)
	}
	return "unknown, or outside nedsim's subset of INET; there are " + phrase.List(known, len(known))
}
