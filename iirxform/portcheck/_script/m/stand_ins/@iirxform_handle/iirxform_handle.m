function handle = iirxform_handle()
% Stands for any part of a picture. It is not numeric, so it is never compared.
  handle = class(struct(), 'iirxform_handle');
end
