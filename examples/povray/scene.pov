// A ring of glass and metal spheres on a chequered floor, seen from above so that all rows cost about the same.
#version 3.7;
global_settings { assumed_gamma 1.0 max_trace_level 8 }

camera { location <0, 9, -3> look_at <0, 0, 0> angle 60 }
light_source { <6, 10, -6> color rgb 1 area_light <3, 0, 0>, <0, 0, 3>, 4, 4 }
background { color rgb <0.4, 0.55, 0.8> }

plane {
  y, 0
  pigment { checker color rgb 0.85, color rgb <0.2, 0.25, 0.35> }
  finish { diffuse 0.8 reflection 0.1 }
}

#for (Place, 0, 11)
  sphere {
    <3, 0.7, 0>, 0.7
    rotate y * 30 * Place
    #if (mod(Place, 2) = 0)
      pigment { color rgbf <0.9, 1, 0.95, 0.85> }
      finish { specular 0.8 reflection 0.1 }
      interior { ior 1.5 }
    #else
      pigment { color rgb <0.9, 0.3 + Place / 24, 0.2> }
      finish { specular 0.6 reflection 0.35 }
    #end
  }
#end

torus { 1.2, 0.35 translate y * 0.35 pigment { color rgb 0.8 } finish { reflection 0.6 specular 0.9 } }
