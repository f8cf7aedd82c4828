package module

import (
	"iter"
	"reflect"
	"unsafe"
)

// A Tag is a typed value that a message can carry beside its payload, such as
// a job's demand or a packet's next hop. A message has at most one value of each tag.
//
// Values travel with their message, also while that is encapsulated, and
// [Module.Duplicate] copies them as it copies a payload. A message that is reused
// after [Module.Delete] keeps the memory for its values, so tags allocate nothing in the long run.
type Tag[T any] struct{ info tagInfo }

// A tagInfo identifies a tag, and handles its values where their type is not known.
type tagInfo struct {
	name  string
	value func(at unsafe.Pointer) any
	copy  func(at unsafe.Pointer, to *Message)
}

// A tagValue is the memory for one tag on one message.
type tagValue struct {
	tag *tagInfo
	at  unsafe.Pointer // a *T
}

// NewTag returns a tag that differs from all others. Keep it in a package
// variable; all simulations can share it. The name is only for display.
func NewTag[T any](name string) *Tag[T] {
	t := new(Tag[T])
	t.info = tagInfo{
		name:  name,
		value: func(at unsafe.Pointer) any { return *(*T)(at) },
		copy:  func(at unsafe.Pointer, to *Message) { t.Set(to, *(*T)(at)) },
	}
	if _, found := duplicateMethod(reflect.TypeFor[T]()); found || reflect.TypeFor[T]().Kind() == reflect.Interface {
		t.info.copy = func(at unsafe.Pointer, to *Message) {
			value, _ := to.holder.duplicateValue(*(*T)(at)).(T) // fails only for a nil interface
			t.Set(to, value)
		}
	}
	return t
}

// Set gives a message a value of the tag, in place of any that it has.
func (t *Tag[T]) Set(msg *Message, value T) {
	msg.beforeChange()
	at := msg.findTag(&t.info)
	if at == nil {
		slot := msg.addTag(&t.info)
		if slot.at == nil {
			slot.at = unsafe.Pointer(new(T))
		}
		at = slot.at
	}
	*(*T)(at) = value
}

// Get returns a message's value of the tag, and whether it has one.
func (t *Tag[T]) Get(msg *Message) (value T, ok bool) {
	if at := msg.findTag(&t.info); at != nil {
		return *(*T)(at), true
	}
	return value, false
}

// Find returns a pointer to a message's value of the tag, or nil if it has none.
// The pointer is good until the tag is removed, or the message is sent or deleted.
func (t *Tag[T]) Find(msg *Message) *T { return (*T)(msg.findTag(&t.info)) }

// Remove takes the tag off a message, if it is there.
func (t *Tag[T]) Remove(msg *Message) {
	msg.beforeChange()
	msg.removeTag(&t.info)
}

// Tags yields the name and value of each tag on the message, for display.
func (msg *Message) Tags() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		for _, v := range msg.tags() {
			if !yield(v.tag.name, v.tag.value(v.at)) {
				return
			}
		}
	}
}

func (msg *Message) tags() []tagValue {
	if msg.more == nil {
		return nil
	}
	return msg.more.tags
}

func (msg *Message) findTag(tag *tagInfo) unsafe.Pointer {
	for _, v := range msg.tags() {
		if v.tag == tag {
			return v.at
		}
	}
	return nil
}

// addTag returns a new entry, with the memory that the tag had on this message before, if any.
func (msg *Message) addTag(tag *tagInfo) *tagValue {
	if tag.value == nil {
		panic(misuse("a tag must come from module.NewTag"))
	}
	more := msg.extension()
	used := len(more.tags)
	all := more.tags[:cap(more.tags)]
	i := used
	for i < len(all) && all[i].tag != tag && all[i].tag != nil {
		i++
	}
	if i == len(all) {
		all = append(all, tagValue{})
	}
	all[i].tag = tag
	if i != used {
		all[i], all[used] = all[used], all[i]
	}
	more.tags = all[:used+1]
	return &all[used]
}

func (msg *Message) removeTag(tag *tagInfo) {
	tags := msg.tags()
	for i, v := range tags {
		if v.tag == tag {
			last := len(tags) - 1
			tags[i], tags[last] = tags[last], v
			msg.more.tags = tags[:last]
			return
		}
	}
}
