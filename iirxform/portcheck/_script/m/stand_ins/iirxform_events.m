function result = iirxform_events(event)
% Append an event to the trace. Without one, return how many there are, or with 'all', the events.
  persistent events = {};
  mlock();
  if ~nargin
    result = numel(events);
  elseif ischar(event)
    result = events;
  elseif isnumeric(event)
    events{end + 1} = event;
  else
    events{end + 1} = iirxform_packed(event, @iirxform_stored);
  end
end
