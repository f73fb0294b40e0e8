namespace FieldLab.Service.Tests.Support;

internal static class Trials
{
    /// <summary>The trials take turns, since they report how long recovery takes.</summary>
    public const string Collection = "Trials";

    /// <summary>FIELDLAB_TRIALS=full runs the long form, whose figures the manual gives.</summary>
    public static bool AreFull { get; } = Environment.GetEnvironmentVariable("FIELDLAB_TRIALS") == "full";
}
