function iirxform_log(stage, kind, frames, text)
% Add a record to a file: the text, and the innermost of the frames that is in the user's code.
  where = {'', 0};
  for frame = frames(:).'
    if isfile([frame.file '.from'])
      where = {frame.file, frame.line};
      break;
    end
  end
  file = fopen(fullfile(stage, kind), 'a');
  fwrite(file, [where{1} 0 sprintf('%d', where{2}) 0 text 0]);
  fclose(file);
end
