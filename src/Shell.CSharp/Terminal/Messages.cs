namespace Hybrid.Terminal;

/// <summary>What the command says on standard error.</summary>
internal static class Messages
{
    public static void Say(string message) => Console.Error.WriteLine(Display.Safe(message));

    public static void Warn(string message) => Say($"warning: {message}");

    public static void Error(string message) => Say($"error: {message}");
}
