using YardController.Image;
using YardController.Runtime;

return ToolOptions.Invoke(new RuntimeCommand().Build(), args, Console.Out, Console.Error);
