function iirxform_skip(number, failure, names)
% Let the script go on past a statement that needs a function which Octave lacks, or a value that
% such a function would have given. Raise any other error again. names are those that it calls.
  persistent skipped = [];
  mlock();
  if sum(skipped == number) >= 100  % Each failure is slow, so a long loop is skipped as a whole.
    rethrow(failure);
  elseif any(skipped == number)
    skipped(end + 1) = number;
    return;
  end
  may_lack = ~isempty(regexp(failure.message, 'undefined|not found|unable to find|does not exist'));
  if isempty(skipped) && ~may_lack && ~strcmp(failure.identifier, 'iirxform:lacking')
    rethrow(failure);
  end
  % The error names at most one of the functions that the statement lacks.
  messages = {failure.message};
  for name = setdiff(regexp(names, '\w+', 'match'), {'dfilt'})(:).'
    as_method = strcat({'@lti/', '@tf/', '@ss/', '@iirxform_handle/'}, name, '.m');
    exists = evalin('caller', ['builtin(''exist'', ''' name{1} ''')']);
    if ~exists && isempty(file_in_loadpath(as_method))
      messages{end + 1} = ['''' name{1} ''' undefined'];
    end
  end
  texts = [messages; cellfun(@iirxform_hint, messages, 'UniformOutput', false)];
  request = [{[number, iirxform_events()], failure.identifier}, texts(:).'];
  if ~iirxform_ask('skip', request, failure.stack(:)){1}
    rethrow(failure);
  end
  skipped(end + 1) = number;
end
