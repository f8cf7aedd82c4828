package units

import "math"

type row struct {
	symbol, name    string
	scale, decibels float64
}

var families = map[string][]row{
	"time": {
		{"d", "day", 86400, 0}, {"h", "hour", 3600, 0}, {"min", "minute", 60, 0}, {"s", "second", 1, 0},
		{"ms", "millisecond", 1e-3, 0}, {"us", "microsecond", 1e-6, 0}, {"ns", "nanosecond", 1e-9, 0},
		{"ps", "picosecond", 1e-12, 0}, {"fs", "femtosecond", 1e-15, 0}, {"as", "attosecond", 1e-18, 0},
	},
	"data": {
		{"b", "bit", 1, 0}, {"B", "byte", 8, 0},
		{"kb", "kilobit", 1e3, 0}, {"Mb", "megabit", 1e6, 0}, {"Gb", "gigabit", 1e9, 0}, {"Tb", "terabit", 1e12, 0},
		{"kB", "kilobyte", 8e3, 0}, {"MB", "megabyte", 8e6, 0}, {"GB", "gigabyte", 8e9, 0}, {"TB", "terabyte", 8e12, 0},
		{"Kib", "kibibit", 1 << 10, 0}, {"Mib", "mebibit", 1 << 20, 0}, {"Gib", "gibibit", 1 << 30, 0}, {"Tib", "tebibit", 1 << 40, 0},
		{"KiB", "kibibyte", 8 << 10, 0}, {"MiB", "mebibyte", 8 << 20, 0}, {"GiB", "gibibyte", 8 << 30, 0}, {"TiB", "tebibyte", 8 << 40, 0},
	},
	"data rate": {
		{"bps", "bit_per_sec", 1, 0}, {"kbps", "kilobit_per_sec", 1e3, 0}, {"Mbps", "megabit_per_sec", 1e6, 0},
		{"Gbps", "gigabit_per_sec", 1e9, 0}, {"Tbps", "terabit_per_sec", 1e12, 0},
	},
	"length": {
		{"km", "kilometer", 1e3, 0}, {"m", "meter", 1, 0}, {"dm", "decimeter", 0.1, 0}, {"cm", "centimeter", 0.01, 0},
		{"mm", "millimeter", 1e-3, 0}, {"um", "micrometer", 1e-6, 0}, {"nm", "nanometer", 1e-9, 0},
	},
	"speed": {{"mps", "meter_per_sec", 1, 0}, {"kmps", "kilometer_per_sec", 1e3, 0}, {"kmph", "kilometer_per_hour", 1 / 3.6, 0}},
	"angle": {{"rad", "radian", 1, 0}, {"deg", "degree", math.Pi / 180, 0}},
	"frequency": {
		{"Hz", "hertz", 1, 0}, {"kHz", "kilohertz", 1e3, 0}, {"MHz", "megahertz", 1e6, 0},
		{"GHz", "gigahertz", 1e9, 0}, {"THz", "terahertz", 1e12, 0},
	},
	"power": {
		{"GW", "gigawatt", 1e9, 0}, {"MW", "megawatt", 1e6, 0}, {"kW", "kilowatt", 1e3, 0}, {"W", "watt", 1, 0},
		{"mW", "milliwatt", 1e-3, 0}, {"uW", "microwatt", 1e-6, 0}, {"nW", "nanowatt", 1e-9, 0},
		{"pW", "picowatt", 1e-12, 0}, {"fW", "femtowatt", 1e-15, 0},
		{"dBW", "decibel_watt", 1, 10}, {"dBm", "decibel_milliwatt", 1e-3, 10}, {"dBmW", "", 1e-3, 10},
	},
	"energy": {
		{"J", "joule", 1, 0}, {"kJ", "kilojoule", 1e3, 0}, {"MJ", "megajoule", 1e6, 0}, {"Ws", "watt_second", 1, 0},
		{"Wh", "watt_hour", 3600, 0}, {"kWh", "kilowatt_hour", 3.6e6, 0}, {"MWh", "megawatt_hour", 3.6e9, 0},
	},
	"voltage": {
		{"kV", "kilovolt", 1e3, 0}, {"V", "volt", 1, 0}, {"mV", "millivolt", 1e-3, 0},
		{"dBV", "decibel_volt", 1, 20}, {"dBmV", "decibel_millivolt", 1e-3, 20},
	},
	"current": {
		{"A", "ampere", 1, 0}, {"mA", "milliampere", 1e-3, 0}, {"uA", "microampere", 1e-6, 0},
		{"dBA", "decibel_ampere", 1, 20}, {"dBmA", "decibel_milliampere", 1e-3, 20},
	},
	"resistance": {{"MOhm", "megaohm", 1e6, 0}, {"kOhm", "kiloohm", 1e3, 0}, {"Ohm", "ohm", 1, 0}, {"mOhm", "milliohm", 1e-3, 0}},
	"charge": {
		{"As", "ampere_second", 1, 0}, {"mAs", "milliampere_second", 1e-3, 0}, {"C", "coulomb", 1, 0},
		{"Ah", "ampere_hour", 3600, 0}, {"mAh", "milliampere_hour", 3.6, 0},
	},
	"mass":        {{"t", "tonne", 1e3, 0}, {"kg", "kilogram", 1, 0}, {"g", "gram", 1e-3, 0}},
	"temperature": {{"K", "kelvin", 1, 0}},
	"ratio":       {{"x", "times", 1, 0}, {"dB", "decibel", 1, 20}},
}
