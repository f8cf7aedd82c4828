package nedsim.examples.callcentre;
