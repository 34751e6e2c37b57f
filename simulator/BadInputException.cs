namespace YardController.Simulator;

/// <summary>The user's input cannot be used. The program prints the message alone and exits with 2.</summary>
public sealed class BadInputException(string message) : Exception(message);
