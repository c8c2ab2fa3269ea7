function args = iirxform_located(args, mode)
% Replace the first text that is no option with the file that the script is to get for that name.
  k = find(cellfun('ischar', args) & ~strncmp(args, '-', 1), 1);
  if k
    instead = iirxform_ask('file', {iirxform_absolute(args{k}), mode}){1};
    if ~isempty(instead)
      args{k} = instead;
    end
  end
end
