package module

// NewPacket returns a message with a length, which takes time on a datarate channel.
func (m *Module) NewPacket(name string, bytes int64) *Message {
	msg := m.NewMessage(name)
	msg.SetBytes(bytes)
	return msg
}

// IsPacket reports whether the message has been given a length.
func (msg *Message) IsPacket() bool { return msg.flags&isPacket != 0 }

// Bits returns the length, that of an encapsulated message included.
func (msg *Message) Bits() int64 { return msg.bits }

// Bytes returns the length in bytes, rounded up.
func (msg *Message) Bytes() int64 { return int64((uint64(msg.bits) + 7) / 8) }

// SetBits sets the length, and so makes the message a packet.
func (msg *Message) SetBits(bits int64) {
	if bits < 0 {
		panic(misusef("the length of %q would be %d bits; it must not be negative", msg.name, bits))
	}
	msg.beforeChange()
	msg.bits = bits
	msg.flags |= isPacket
}

// SetBytes is SetBits in bytes.
func (msg *Message) SetBytes(bytes int64) {
	if bytes < 0 || bytes >= 1<<60 {
		panic(misusef("the length of %q would be %d bytes; it must be at least 0 and below 2^60", msg.name, bytes))
	}
	msg.SetBits(8 * bytes)
}

// Damaged reports whether the error flag is set, as a lossy channel does.
func (msg *Message) Damaged() bool { return msg.flags&isDamaged != 0 }

// SetDamaged sets or clears the error flag.
func (msg *Message) SetDamaged(damaged bool) {
	msg.beforeChange()
	msg.flags &^= isDamaged
	if damaged {
		msg.flags |= isDamaged
	}
}

// Encapsulate puts inner inside msg, whose length grows by inner's. Both must have the same owner.
func (msg *Message) Encapsulate(inner *Message) {
	owner := msg.mustHaveOwner("encapsulate in")
	owner.mustOwn(inner, "encapsulate")
	switch {
	case inner == msg:
		owner.Fail("cannot encapsulate %q in itself; make a new message for the outer layer", msg.name)
	case msg.inner() != nil:
		owner.Fail("%q already holds %q; Decapsulate that first", msg.name, msg.inner().name)
	}
	if inner.IsPacket() {
		msg.SetBits(msg.bits + inner.bits)
	}
	msg.extension().inner, inner.holder, inner.arrivalDecl = inner, nil, 0
	inner.flags |= isEncapsulated
}

// Encapsulated returns the message inside without taking it out, or nil.
func (msg *Message) Encapsulated() *Message {
	if msg.deleted() {
		panic(ownershipProblem(nil, msg, "look inside"))
	}
	return msg.inner()
}

// Decapsulate takes out the message inside, or returns nil. The length of msg shrinks by its length.
func (msg *Message) Decapsulate() *Message {
	owner, inner := msg.mustHaveOwner("decapsulate"), msg.inner()
	if inner == nil {
		return nil
	}
	if inner.bits > msg.bits {
		owner.Fail("%q is shorter than the %q inside it; a length that is set after Encapsulate must include the contents",
			msg.name, inner.name)
	}
	msg.bits -= inner.bits
	msg.more.inner, inner.holder = nil, owner
	inner.flags &^= isEncapsulated
	return inner
}
