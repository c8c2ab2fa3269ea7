function iirxform_options(parameters, fields, required, args)
% Assign the caller's parameters. The last is a struct for the name-value pairs that end args.
  is_name = @(arg) ischar(arg) && any(strncmpi(arg, fields, numel(arg)));
  count = required;
  while count < min(numel(args), numel(parameters) - 1) && ~is_name(args{count + 1})
    count++;
  end
  for k = find(~strcmp(parameters(1:count), '~'))
    assignin('caller', parameters{k}, args{k});
  end
  options = struct();
  for k = count + 1:2:numel(args)
    options.(validatestring(args{k}, fields)) = args{k + 1};
  end
  assignin('caller', parameters{end}, options);
  assignin('caller', 'nargin', count);
end
