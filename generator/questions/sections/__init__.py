"""What rests on the section: its properties, the stiffness, the stress and the radius of curvature."""
