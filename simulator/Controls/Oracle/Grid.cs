namespace YardController.Simulator.Controls.Oracle;

/// <summary>The oracle's tables have an entry for every half metre.</summary>
internal static class Grid
{
    public const double CellM = 0.5;

    public static int CellsTo(double lengthM) => (int)Math.Ceiling(lengthM / CellM);

    /// <summary>Reads between a table's entries. Beyond its ends, the table is level.</summary>
    public static double Read(double[] table, double atM)
    {
        double place = Math.Clamp(atM / CellM, 0, table.Length - 1);
        int cell = Math.Min((int)place, table.Length - 2);
        return table[cell] + ((table[cell + 1] - table[cell]) * (place - cell));
    }
}
