function handle = iirxform_handle(slots = 0)
% Stand in for any part of a picture, or for an array of such parts with the size of slots.
% It is not numeric, so it is never compared.
  handle = class(struct('slots', slots), 'iirxform_handle');
end
