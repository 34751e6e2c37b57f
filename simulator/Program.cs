using YardController.Simulator.Commands;

return await YardProgram.RunAsync(args, Console.Out, Console.Error);
