package nedsim.examples.bufferbloat;
