using YardController.Image;

return ToolOptions.Invoke(new ImageCommand().Build(), args, Console.Out, Console.Error);
