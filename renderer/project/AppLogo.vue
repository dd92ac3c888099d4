<template>
  <svg viewBox="0 0 32 32" aria-hidden="true">
    <path d="M16 2 28.5 9 16 16 3.5 9Z" fill="#f8cd7c" />
    <path d="M3.5 9 16 16v14L3.5 23Z" fill="#e9a23b" />
    <path d="M28.5 9 16 16v14l12.5-7Z" fill="#b9701c" />
  </svg>
</template>
