namespace WindFarm.Formats.Jobs;

/// <summary>The sbatch script of a run. Every text of the user's is quoted, for the shell and for sbatch's own parser alike.</summary>
/// <param name="Slurm">Validated, with its MPI family and threads decided.</param>
/// <param name="Program">The words that start windfarm.</param>
/// <param name="Folder">The run folder's full path.</param>
/// <param name="Job">The arguments of <c>run</c> that make the folder, for a script that is submitted by hand.</param>
public sealed record SlurmScript(
    string Name, SlurmSettings Slurm, ImmutableArray<string> Program, string Folder, ImmutableArray<string> Job)
{
    private int Minutes => (int)Math.Ceiling(Slurm.TimeLimit.TotalMinutes);

    private int WarningSeconds => (int)Slurm.WarningTime.TotalSeconds;

    public string Text() => $$"""
        #!/bin/bash
        {{string.Join('\n', Directives().Select(directive => $"#SBATCH {directive}"))}}

        {{string.Join('\n', Preparations())}}
        windfarm=({{ShellWords(Program)}})
        folder={{ShellWord(Folder)}}

        # SIGTERM is scancel, and the end, unless it comes so late that it is the time limit.
        cancelled=
        trap '[ "$SECONDS" -ge {{Minutes * 60 - WarningSeconds}} ] || cancelled=yes' TERM

        {{Start()}}
        {{ShellWords(Launcher())}} "${windfarm[@]}" "${arguments[@]}"

        # The run folder decides, because a launcher's exit code can be wrong after a signal.
        [ -z "$cancelled" ] || exit 75
        "${windfarm[@]}" requeue "$folder"

        """;

    /// <summary>For a study: an array with one element for each task. An element that is stopped early is requeued.</summary>
    public string ArrayText() => $$"""
        #!/bin/bash
        {{string.Join('\n', (this with { Slurm = Slurm with { Nodes = 1, Tasks = 1 } }).Directives().Select(directive => $"#SBATCH {directive}"))}}
        #SBATCH --array=1-{{Slurm.Ranks}}

        {{string.Join('\n', Preparations())}}
        cancelled=
        trap '[ "$SECONDS" -ge {{Minutes * 60 - WarningSeconds}} ] || cancelled=yes' TERM

        srun {{ShellWords(Program)}} study {{ShellWord(Folder)}} --part "$SLURM_ARRAY_TASK_ID/{{Slurm.Ranks}}"
        code=$?
        [ "$code" -eq 75 ] && [ -z "$cancelled" ] && scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
        exit "$code"

        """;

    private static bool IsPlain(string text) => text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=.,:/@%".Contains(c));

    private static string ShellWord(string text) => IsPlain(text) ? text : $"'{text.Replace("'", @"'\''")}'";

    private static string ShellWords(IEnumerable<string> words) => string.Join(' ', words.Select(ShellWord));

    /// <summary>
    /// To the shell a directive is a comment, which only a line break could end. Sbatch reads quotes and backslashes in it.
    /// </summary>
    private static string Directive(string option, string? value)
    {
        if (value is null)
        {
            return option;
        }

        string line = string.Concat(value.Select(c => char.IsControl(c) ? ' ' : c));
        string quoted = IsPlain(line) ? line : $"\"{line.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";
        return option.StartsWith("--", StringComparison.Ordinal) ? $"{option}={quoted}" : $"{option} {quoted}";
    }

    private IEnumerable<string> Directives()
    {
        bool byNode = Slurm.Tasks is null;
        (string Option, object? Value)[] valued =
        [
            ("--job-name", Name),
            ("--nodes", Slurm.Nodes ?? (byNode ? 1 : null)),
            byNode ? ("--ntasks-per-node", Slurm.TasksPerNode ?? 1) : ("--ntasks", Slurm.Tasks),
            ("--cpus-per-task", Slurm.Threads),
            ("--partition", Slurm.Partition),
            ("--account", Slurm.Account),
            ("--time", $"{Minutes / 60:D2}:{Minutes % 60:D2}:00"),
            ("--signal", $"USR1@{WarningSeconds}"),
            ("--open-mode", "append"),
        ];
        return valued.Where(pair => pair.Value is not null).Select(pair => Directive(pair.Option, $"{pair.Value}"))
            .Append("--requeue")
            .Concat(
                Slurm.Directives.Select(text => SlurmSettings.Split(text)!.Value).Select(extra => Directive(extra.Option, extra.Value)));
    }

    private IEnumerable<string> Preparations()
    {
        if (!Slurm.Modules.IsEmpty)
        {
            yield return "type module >/dev/null 2>&1 || . /etc/profile";
            yield return $"module load {ShellWords(Slurm.Modules)} || exit";
        }

        if (Slurm.MpiLibrary is { } library)
        {
            yield return $"export WINDFARM_MPI_LIBRARY={ShellWord(library)}";
        }

        // Srun does not inherit the cores a task from the allocation.
        yield return $"export SRUN_CPUS_PER_TASK={Slurm.Threads}";
    }

    private string Start() => $"arguments=(resume \"$folder\" --threads {Slurm.Threads})"
        + (Job.IsEmpty ? "" : $"\n[ -f \"$folder/job.yaml\" ] || arguments=(run {ShellWords(Job)} --out \"$folder\")");

    /// <summary>Plain srun, or the other family's plugin, would start one lone run for each task.</summary>
    private ImmutableArray<string> Launcher() => Slurm.Launcher.IsEmpty
        ? ["srun", Slurm.Mpi == MpiFamily.Openmpi ? "--mpi=pmix" : "--mpi=pmi2", "--kill-on-bad-exit=1"]
        : Slurm.Launcher;
}
