using System.CommandLine;

return new RootCommand("Decides where wind turbines go.").Parse(args).Invoke();
