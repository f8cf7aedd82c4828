package queueing

// A Station is a module that holds jobs. ShortestQueueSwitch and StateSampler can look at any Station.
type Station interface {
	Jobs() (waiting, inService int)
}

// A LimitedStation is a Station that also tells its limits, as LeastLoadSwitch needs.
type LimitedStation interface {
	Station
	// Servers returns how many servers can work now, and how many of those have nothing to do.
	Servers() (working, idle int)
	// Full reports whether a job that arrived now would find no place.
	Full() bool
}
