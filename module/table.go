package module

import "github.com/nedsim/nedsim/kernel/table"

// A CSVObject is the value of an object parameter that may have been read from CSV text.
// Only loaders need it.
type CSVObject interface {
	CSV() (name, text string, ok bool)
}

// Table returns a parameter that came straight from readCSV or parseCSV as package
// table reads its text: with the heading found and any separator. It returns nil for other values.
func (p Param) Table() *table.Table {
	object, ok := p.owner.values[p.index].(CSVObject)
	if !ok {
		return nil
	}
	name, text, ok := object.CSV()
	if !ok {
		return nil
	}
	t, err := table.Parse(name, text)
	if err != nil {
		p.owner.Fail("%w", err)
	}
	return t
}
