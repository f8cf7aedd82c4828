// Package module is what a model is written against.
//
// Write a type that embeds [Module] and has a HandleMessage method, [Register]
// it under the name of its NED type, wire it in a .ned file, and run it with
// package ned or the command line.
//
// # For model authors
//
// Most models need only these:
//
//   - messages: [Module.NewMessage], [Module.Send], [Message], [PayloadOf], [Queue]
//   - timers: [Module.ScheduleAfter], [Module.Cancel]
//   - time: [Component.Now], [Component.FromSeconds], [Time]
//   - results: [Signal.Emit], [Component.RecordScalar]
//   - random numbers: [Volatile], [Component.Random]
//   - log and errors: [Component.Infof], [Component.Fail]
//
// A Module has all methods of [Component], so read both. Some models also need:
//
//   - another style than a handler: [Process], [Machine]
//   - values beside a message's payload: [Tag]
//   - other modules: [Module.Find], [As], [Component.Subscribe], [Shared]
//   - a network that changes: [Module.CreateModule], [Module.Connect], [Param.Set], [Component.OnChange]
//   - links: [Gate.FreeAt], [Module.SendWith], [RegisterChannel]
//
// # Tagged fields
//
// A field tagged `ned:"name"` is bound to the gate, parameter or signal of that
// name before Initialize. The field's type says which:
//
//	*Gate, []*Gate     an input or output gate, or a vector of them; "name$i" is half of an inout gate
//	Port, []Port       an inout gate, or a vector of them
//	*Signal            a signal declared with @signal
//	Volatile[T]        a parameter that is evaluated at each Get
//	bool, string, Time, any integer or float type, *XML      a parameter
//	any, a slice, a map or a struct                          an object parameter
//
// With `ned:"name,optional"` the NED type need not have it. Fields may be
// unexported, or in a struct that is held by value. A field that has a NED name but
// no tag, and stays zero, is warned of; `ned:"-"` leaves a field alone.
//
// # Errors
//
// Handlers return nothing. Misuse, [Component.Fail] and panics end the run with an [*Error].
//
// # Names that a model does not need
//
// For programs that drive a run: most methods of [Simulation], and [LogEntry].
//
// For loaders such as package ned: [Builder], [Settings], [Factory], [BatchFactory], [TextFactory], [Output],
// [Formula], [ObjectValue], [CSVObject], [ModelMistake] and [Registered]. Loaders also make each [Type], with its
// [ParamDecl], [GateDecl] and [Property] lists, which a model may read.
package module
