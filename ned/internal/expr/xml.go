package expr

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// An xmlBuilder assembles a document from the decoder's tokens.
type xmlBuilder struct {
	root  *module.XML
	open  []*module.XML
	texts [][]byte // of the open elements
	place string   // of the next element
}

// parseXML returns the root element of a document.
func (s *site) parseXML(_ *component, f *source.File) Value {
	// The decoder refuses version 1.1, which differs only in the rare characters that it allows.
	decoder := xml.NewDecoder(strings.NewReader(laterXMLVersion.ReplaceAllString(f.Text, "${1}1.0")))
	// Whatever encoding the document declares, it is UTF-8 by now.
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	var b xmlBuilder
	if f.Name == argumentText {
		b.place = s.at.String()
	}
	for {
		at := f.At(int(decoder.InputOffset()))
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if _, starts := token.(xml.StartElement); starts {
			token = withBlanksInAttributes(token, f.Text[at.Offset:decoder.InputOffset()])
			if f.Name != argumentText {
				b.place = f.Name + ":" + strconv.Itoa(line)
			}
		}
		if err == nil {
			err = b.add(token)
		}
		switch syntaxError, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case err == nil:
		case isSyntax:
			Throw(source.Errorf(f.At(int(decoder.InputOffset())), "malformed XML: %s", syntaxError.Msg))
		case !errors.Is(err, io.EOF):
			Throw(source.Errorf(at, "malformed XML: %v", err))
		case len(b.open) > 0:
			tag := b.open[len(b.open)-1].Tag
			Throw(source.Errorf(at, "malformed XML: <%s> is not closed", tag).WithHint("add </%s>", tag))
		case b.root == nil:
			Throw(source.Errorf(at, "malformed XML: there is no element").WithHint("the least document is <root/>"))
		default:
			return xmlValue(b.root)
		}
	}
}

var (
	laterXMLVersion = regexp.MustCompile(`^(\s*<\?xml\s+version\s*=\s*["'])1\.[1-9]`)
	toBlanks        = strings.NewReplacer("\n", " ", "\t", " ")
)

// withBlanksInAttributes reads a start tag again with blanks for its line ends and tabs, as
// XML 1.0, 3.3.3, demands. It works on the tag's text because &#10; must stay a line end.
func withBlanksInAttributes(start xml.Token, text string) xml.Token {
	if strings.ContainsAny(text, "\n\t") {
		start, _ = xml.NewDecoder(strings.NewReader(toBlanks.Replace(text))).RawToken()
	}
	return start
}

func (b *xmlBuilder) add(token xml.Token) error {
	last := len(b.open) - 1
	switch t := token.(type) {
	case xml.StartElement:
		return b.start(t)
	case xml.EndElement:
		if last < 0 {
			return errors.New("</" + xmlName(t.Name) + "> closes nothing")
		}
		if tag := b.open[last].Tag; tag != xmlName(t.Name) {
			return errors.New("</" + xmlName(t.Name) + "> stands where </" + tag + "> should")
		}
		b.open[last].Text = string(b.texts[last])
		b.open, b.texts = b.open[:last], b.texts[:last]
	case xml.CharData:
		if last >= 0 {
			b.texts[last] = append(b.texts[last], t...)
		} else if trimSpace(string(t)) != "" {
			return errors.New("text stands outside the root element")
		}
	}
	return nil
}

func (b *xmlBuilder) start(t xml.StartElement) error {
	element, seen := &module.XML{Tag: xmlName(t.Name), Place: b.place}, map[xml.Name]bool{}
	for _, attr := range t.Attr {
		if seen[attr.Name] {
			return errors.New("the attribute " + xmlName(attr.Name) + " is given twice")
		}
		seen[attr.Name] = true
		element.Attrs = append(element.Attrs, module.XMLAttr{Name: xmlName(attr.Name), Value: attr.Value})
	}
	switch depth := len(b.open); {
	case depth >= syntax.MaxNesting:
		return errors.New("elements are nested more than " + phrase.Plural(syntax.MaxNesting, "level") + " deep")
	case depth > 0:
		b.open[depth-1].Children = append(b.open[depth-1].Children, element)
	case b.root != nil:
		return errors.New("there is a second root element; put both inside one")
	default:
		b.root = element
	}
	b.open, b.texts = append(b.open, element), append(b.texts, nil)
	return nil
}

func xmlName(name xml.Name) string {
	if name.Space != "" {
		return name.Space + ":" + name.Local
	}
	return name.Local
}

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "'", "&apos;")

// xmlText spells an element, without the blanks that only indent.
func xmlText(x *module.XML) string {
	var b strings.Builder
	writeXML(&b, x)
	return b.String()
}

func writeXML(b *strings.Builder, x *module.XML) {
	b.WriteString("<" + x.Tag)
	for _, attr := range x.Attrs {
		b.WriteString(" " + attr.Name + "='" + xmlEscapes.Replace(attr.Value) + "'")
	}
	text := trimSpace(x.Text)
	if text == "" && len(x.Children) == 0 {
		b.WriteString("/>")
		return
	}
	b.WriteString(">" + xmlEscapes.Replace(text))
	for _, child := range x.Children {
		writeXML(b, child)
	}
	b.WriteString("</" + x.Tag + ">")
}
