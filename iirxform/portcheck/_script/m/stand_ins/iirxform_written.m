function iirxform_written(name, args)
% Record a call of fprintf or fwrite, whose first argument may be the number of a file.
  file = '';
  if ~isempty(args) && isnumeric(args{1}) && isscalar(args{1})
    if args{1} > 2
      file = builtin('fopen', args{1});
    end
    args(1) = [];
  end
  iirxform_output(name, args, file);
end
