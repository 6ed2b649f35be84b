using System.Globalization;
using System.Text.RegularExpressions;
using WindFarm.Formats.Text;

namespace WindFarm.Formats.Tables;

/// <summary>A table as people save it: any usual separator, perhaps a preamble, a header unless it is plain, and rows of units.</summary>
internal sealed partial class Table
{
    private const int SampleLines = 2000, LinesInACell = 20;

    private readonly IEnumerable<string> lines;
    private readonly string[] headings = [];
    private readonly int start;

    /// <param name="roles">What its columns may mean, by which the header is told from a title.</param>
    public Table(string path, params Role[] roles)
    {
        lines = TextFile.Lines(path);
        string[] sample = [.. lines.Take(SampleLines)];
        Dialect = Dialect.Detect([.. sample.Where(line => !IsComment(line))]);
        string[][] cells = [.. sample.Select(line => Dialect.Split(line.TrimStart('#')))];
        int firstData = Enumerable.Range(0, cells.Length).FirstOrDefault(i => !IsComment(sample[i]) && Dialect.IsData(cells[i]), -1);
        int header = FindHeader(cells, firstData, roles);
        if (header < 0 && firstData < 0)
        {
            throw new InputException(path, null, "found no rows of numbers; the file must be a table, such as CSV");
        }

        At = new Source(path, (header < 0 ? firstData : header) + 1);
        Preamble = [.. cells[..(header < 0 ? firstData : header)]];
        HasHeader = header >= 0;
        headings = HasHeader ? cells[header] : [];
        string[][] units = HasHeader ? [.. cells.Skip(header + 1).TakeWhile(row => row.Length == 0 || IsUnitRow(row))] : [];
        start = HasHeader ? header + 1 + units.Length : FirstOfBlock(sample, cells, firstData);
        Columns =
        [
            .. (HasHeader ? headings : cells[firstData].Select(_ => "")).Select((heading, i) =>
                new Column(i, heading, string.Join(' ', units.Select(row => row.ElementAtOrDefault(i))).Trim())),
        ];
    }

    /// <summary>The header's line, or the first row's if there is none.</summary>
    public Source At { get; }

    public Dialect Dialect { get; }

    public bool HasHeader { get; }

    public ImmutableArray<Column> Columns { get; set; }

    /// <summary>The cells of each line above the table.</summary>
    public ImmutableArray<string[]> Preamble { get; }

    /// <summary>The rows that are not empty, a comment or the header again.</summary>
    public IEnumerable<Row> Rows()
    {
        using var rest = lines.Skip(start).GetEnumerator();
        for (int number = start + 1; rest.MoveNext(); number++)
        {
            var (at, line) = (At.AtLine(number), rest.Current);
            for (; !IsComment(line) && Dialect.IsOpen(line); number++)
            {
                line += number - at.Line < LinesInACell && rest.MoveNext()
                    ? "\n" + rest.Current
                    : throw at.Error("a quote is never closed");
            }

            string[] cells = Dialect.Split(line);
            if (cells is [var label, ..] && label.ToLowerInvariant() is "total" or "totals" or "sum" or "average")
            {
                throw at.Error($"the row {Words.Quote(label)} sums up the others, and is no data; remove it");
            }

            // Dashes under the header say that the columns have no units.
            bool isBlank = cells.Length == 0 || (at.Line == start + 1 && cells.All(cell => cell is "" or "-"));
            if (!isBlank && !(IsComment(line) && !IsNamedRow(cells)) && !cells.AsSpan().SequenceEqual(headings))
            {
                yield return new Row(this, at, cells);
            }
        }
    }

    /// <summary>All of the rows, none of which may be wider than the table.</summary>
    public List<Row> AllRows(int limit)
    {
        List<Row> rows = [.. Rows().Take(limit + 1)];
        return rows.Count > limit ? throw rows[^1].At.Error($"the table has more than the limit of {limit} rows")
            : rows.Find(row => row.IsTooWide) is { } wide ? throw wide.At.Error(
                $"the row has {wide.Cells.Length} cells and the table {Columns.Length} columns; check for a stray separator or decimal comma")
            : rows;
    }

    /// <summary>The one column with this meaning, or null if there is none. Several are an error that lists them.</summary>
    public Column? Find(Role role)
    {
        var matches = Columns.Where(role.Matches).ToList();
        if (role.Chosen is { } chosen && matches.Count == 0)
        {
            return int.TryParse(chosen, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= Columns.Length
                ? Columns[number - 1]
                : throw At.Error($"there is no column {Words.Quote(chosen)}; {Words.Suggest(chosen, Columns.Select(c => c.Label))}");
        }

        matches = matches.FindAll(c => c.Heading == role.Chosen) is [var exact] ? [exact] : matches;
        return matches.Count <= 1 ? matches.FirstOrDefault() : throw At.Error(
            $"several columns could be the {role.Name}: {string.Join(", ", matches.Take(40).Select(c => $"{Words.Quote(c.Label)} ({c.Index + 1})"))}; "
            + $"choose one by name or number, as in `columns: {{{role.Name}: {matches[0].Index + 1}}}`");
    }

    public Column Require(Role role) => Find(role) ?? throw At.Error(
        $"found no {role.Name} column{(HasHeader ? $" among {Words.List(Columns.Select(c => c.Label))}" : ", as there is no header")}; "
        + $"head it `{role.Name}`, or name it in the scenario, as in `columns: {{{role.Name}: 2}}`");

    private static bool IsComment(string line) => line.StartsWith('#');

    private static bool IsUnitRow(string[] cells) => !cells.Any(cell => cell is [>= '0' and <= '9', ..]) && cells.Any(Unit().IsMatch);

    [GeneratedRegex(@"^[\[(]?(m|ft|m/s|ms-1|met(re|er)s(/second)?|mph|km/h|kn|kts?|knots|deg(rees?)?|°|[km]?w|%|avg|smp|-{2,})[\])]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    /// <summary>A turbine may be called #1.</summary>
    private bool IsNamedRow(string[] cells) => cells is [[_, not ' ', ..], .. var rest] && cells.Length == Columns.Length
        && Dialect.IsData(rest) && Columns[0].Key is "name" or "id" or "turbine" or "label";

    /// <summary>Without a header, a bad line straight above the first good one is a row if it is as wide, and not a title.</summary>
    private static int FirstOfBlock(string[] sample, string[][] cells, int firstData)
    {
        int first = firstData;
        while (first > 0 && !IsComment(sample[first - 1])
            && cells[first - 1] is [[>= '0' and <= '9' or '-', ..], ..] or [_, [>= '0' and <= '9', ..]])
        {
            first--;
        }

        return first;
    }

    /// <summary>The line that names most roles; else the line of words above the first row, if it is as wide; else -1.</summary>
    private int FindHeader(string[][] cells, int firstData, Role[] roles)
    {
        var (best, most) = (-1, 1);
        for (int i = 0; i < cells.Length && !(best >= 0 && Dialect.IsData(cells[i])); i++)
        {
            // Two whole rows of numbers end the preamble: what follows is no header.
            if (i > 0 && new[] { cells[i - 1], cells[i] }.All(row => row.Length > 1 && row.All(Dialect.IsNumeric)))
            {
                break;
            }

            Column[] columns = [.. cells[i].Select((cell, index) => new Column(index, cell)).Where(c => !Dialect.IsNumeric(c.Heading))];
            int named = Math.Min(roles.Count(role => columns.Any(role.Matches)), columns.Count(c => roles.Any(role => role.Matches(c))));
            (best, most) = named > 1 && named >= most ? (i, named) : (best, most);
        }

        int above = firstData <= 0 ? -1 : Array.FindLastIndex(cells, firstData - 1, row => row.Length > 0);
        return best >= 0 ? best
            : above >= 0 && cells[above].Length == cells[firstData].Length && !cells[above].Any(Dialect.IsNumeric) ? above : -1;
    }
}

/// <summary>A row of a table, and where it stands.</summary>
internal sealed record Row(Table Table, Source At, string[] Cells)
{
    public bool IsTooWide => Cells.Length > Table.Columns.Length;

    public string Text(Column column) => column.Index < Cells.Length ? Cells[column.Index] : "";

    public double? TryNumber(Column column) => Table.Dialect.Number(Text(column));

    public double Number(Column column) => TryNumber(column) ?? throw At.Error(
        Text(column).Length == 0 ? $"{Words.Quote(column.Label)} has no value; fill it in or remove the row"
        : Table.Dialect.IsNumeric(Text(column))
            ? $"{Words.Quote(Text(column))} could have a decimal comma or grouped digits; write it plainly"
        : $"{Words.Quote(column.Label)} must be a number, not {Words.Quote(Text(column))}");
}
