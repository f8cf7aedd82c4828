package module

import "reflect"

// Shared returns the simulation's one value of type T, which starts as the zero value.
// It is the place for what several modules share, and for what C++ keeps in a static.
// A package variable will not do, because runs take place side by side in one process.
//
// The type is the key, so T must be a type that you have declared. Call Shared
// in Initialize and keep the pointer in a field.
func Shared[T any](s *Simulation) *T {
	key := reflect.TypeFor[T]()
	if value, ok := s.shared[key]; ok {
		return value.(*T)
	}
	if key.PkgPath() == "" {
		panic(misusef("unrelated code could get the same module.Shared[%v]; declare a type of your own, such as a struct, and name it without a *", key))
	}
	if s.shared == nil {
		s.shared = map[reflect.Type]any{}
	}
	value := new(T)
	s.shared[key] = value
	return value
}
