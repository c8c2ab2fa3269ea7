function phase = iirxform_angle(z)
% Return the angle in a rerun. A negative number is approached from above and from below in turn,
% because rounding decides whether its angle is pi or -pi. The step must exceed the disturbances
% that the number has received already.
  side = (-1) ^ iirxform_settings().rerun;
  peak = max([0; abs(z(isfinite(z)))(:)]);
  phase = arg(z + side * (8 + 8i) * eps(class(peak)) * peak);
end
