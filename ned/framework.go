package ned

import (
	"io/fs"

	"github.com/nedsim/nedsim/ned/internal/resolve"
)

// A Framework is a large library under one top-level package, such as inet, that implements part of
// an OMNeT++ framework. Its files are loaded only for a model whose NED text names that package. Its types
// then replace any copy of the original on the NED path. All fields must be set.
type Framework struct {
	Package string
	// Folders are the packages just below Package that hold the original's types, and not its examples.
	Folders []string
	// Files returns the .ned files. Their folders need not match their packages.
	Files func() []fs.FS
	// StandIn returns the qualified name of the type to use for one that is missing, or "". The name may be unqualified.
	StandIn func(name string) string
	// TypeHint says what to do about a type that is missing and has no stand-in.
	TypeHint func(name string) string
	// KeyAdvice says the same about a key that sets nothing, or returns "". Quiet keys with one hint share one notice.
	KeyAdvice func(key string) (hint string, quiet bool)
}

// RegisterFramework makes a framework available to every model. Call it from an init function.
func RegisterFramework(f Framework) {
	resolve.Frameworks = append(resolve.Frameworks, new(resolve.Framework(f)))
}
