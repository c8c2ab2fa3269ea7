function result = iirxform_events(event)
% Append an event to the trace. Without one, return how many there are, or with 'all', the events.
  persistent events = {} most_in_memory = iirxform_settings().most_in_memory;
  mlock();
  if ~nargin
    result = numel(events);
  elseif ischar(event)
    result = events;
  elseif isnumeric(event) || all(cellfun('isclass', event, 'double') ...
                                 & ~cellfun('issparse', event) ...
                                 & cellfun('numel', event) <= most_in_memory)
    events{end + 1} = event;  % Packing is slow, and leaves small arrays of doubles as they are.
  else
    events{end + 1} = iirxform_packed(event, @iirxform_stored);
  end
end
