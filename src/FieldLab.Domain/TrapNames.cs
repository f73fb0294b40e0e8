using System.Text.RegularExpressions;

namespace FieldLab.Domain;

/// <summary>"1", "01" and "Trap 1" are one trap: people leave out the word, and spreadsheets the zero.</summary>
public static partial class TrapNames
{
    /// <summary>Equal for the names of one trap.</summary>
    public static string Key(string trap) => Padding().Replace(Names.Key(trap), "");

    [GeneratedRegex("^trap(?=.)|(?<![0-9])0+(?=[0-9])")]
    private static partial Regex Padding();
}
