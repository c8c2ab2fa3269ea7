function results = iirxform_octaves(name, count, args)
% Call the function on the path, from outside the private folder.
  results = {};
  [results{1:count}] = feval(name, args{:});
end
