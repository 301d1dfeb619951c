"""The methods of a statics course: a section in each region, and the diagrams by jumps and areas."""
