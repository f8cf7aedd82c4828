package analysis

import "regexp"

// percentileMode splits a name or pattern such as "waitingTime:p99.9".
var percentileMode = regexp.MustCompile(`^(.+):p(\d\d?(?:\.\d+)?)$`)
